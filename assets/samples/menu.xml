<?xml version="1.0" encoding="UTF-8"?>
<menu name="Phone">
  <menu name="Calls">
    <menu name="Outgoing">
      <menu name="March 23">
        <item name="Mike"/>
        <item name="Office"/>
      </menu>
      <menu name="March 18">
        <item name="Home"/>
        <item name="Taxi"/>
      </menu>
    </menu>
    <menu name="Incoming">
      <menu name="March 10">
        <item name="David"/>
        <item name="Dentist"/>
      </menu>
      <menu name="March 4">
        <item name="Home"/>
      </menu>
    </menu>
    <menu name="Missed">
      <item name="Today"/>
      <item name="Earlier"/>
    </menu>
    <menu name="Timers">
      <item name="Last call"/>
      <item name="All calls"/>
    </menu>
    <item name="Erase history"/>
  </menu>
  <menu name="Contacts">
    <item name="Find a name"/>
    <item name="New entry"/>
    <menu name="Groups">
      <item name="Family"/>
      <item name="Friends"/>
      <item name="Work"/>
    </menu>
    <item name="Speed dial"/>
    <menu name="Services">
      <item name="Customer care"/>
      <item name="Directory Services"/>
      <item name="Voice command"/>
    </menu>
  </menu>
  <menu name="Messaging">
    <menu name="Send">
      <item name="Text"/>
      <item name="Picture"/>
      <item name="Voice"/>
    </menu>
    <item name="Inbox"/>
    <item name="Drafts"/>
    <menu name="Voicemail">
      <item name="Call it"/>
      <item name="Details"/>
      <item name="Clear the count"/>
    </menu>
    <item name="Email"/>
  </menu>
  <menu name="Pictures">
    <menu name="Camera">
      <item name="Photo"/>
      <item name="Self-timer"/>
      <item name="Burst"/>
    </menu>
    <item name="Camcorder"/>
    <item name="Picture Album"/>
    <item name="Slide show"/>
  </menu>
  <menu name="Games">
    <menu name="My games">
      <item name="Tetris"/>
      <item name="Solitaire"/>
      <item name="Chess"/>
      <item name="Snake"/>
    </menu>
    <item name="Get new games"/>
    <item name="High scores"/>
    <menu name="Demos">
      <item name="Racing"/>
      <item name="Bowling"/>
    </menu>
  </menu>
  <menu name="Music">
    <item name="Now playing"/>
    <menu name="Playlists">
      <item name="Morning"/>
      <item name="Running"/>
      <item name="Evening"/>
    </menu>
    <menu name="Ringers">
      <item name="Bells"/>
      <item name="Melodies"/>
      <item name="Voices"/>
    </menu>
    <item name="Radio"/>
  </menu>
  <menu name="Web">
    <item name="Home page"/>
    <menu name="Bookmarks">
      <item name="News"/>
      <item name="Weather"/>
      <item name="Sport"/>
      <item name="Maps"/>
    </menu>
    <item name="Enter an address"/>
    <item name="Downloads"/>
  </menu>
  <menu name="Tools">
    <menu name="Alarm clock">
      <item name="Alarm 1"/>
      <item name="Alarm 2"/>
      <item name="Alarm 3"/>
    </menu>
    <menu name="Calendar">
      <item name="Today"/>
      <item name="This week"/>
      <item name="New event"/>
    </menu>
    <item name="Calculator"/>
    <menu name="Stopwatch">
      <item name="Start"/>
      <item name="Lap 1"/>
      <item name="Lap 2"/>
      <item name="Reset"/>
    </menu>
    <menu name="World clock">
      <item name="London"/>
      <item name="Tokyo"/>
      <item name="New York"/>
    </menu>
    <menu name="Voice memo">
      <item name="Record"/>
      <item name="Listen"/>
    </menu>
  </menu>
  <menu name="Settings">
    <menu name="Display">
      <menu name="Backlight">
        <item name="Short"/>
        <item name="Long"/>
        <item name="Always on"/>
      </menu>
      <item name="Wallpaper"/>
      <menu name="Font size">
        <item name="Small"/>
        <item name="Large"/>
      </menu>
    </menu>
    <menu name="Sounds">
      <menu name="Volume">
        <menu name="Speaker">
          <item name="Receiver Volume"/>
          <item name="Ringer Volume"/>
        </menu>
        <menu name="Headset">
          <item name="Earpiece Volume"/>
          <item name="Microphone"/>
        </menu>
      </menu>
      <menu name="Tones">
        <item name="Key Tone"/>
        <item name="Power-on Tone"/>
        <item name="Power-off Tone"/>
      </menu>
      <menu name="Alerts">
        <item name="Minute beep"/>
        <item name="Low battery"/>
      </menu>
    </menu>
    <menu name="Messages">
      <item name="Notification"/>
      <item name="Messaging Signature"/>
      <item name="Auto erase"/>
    </menu>
    <menu name="Security">
      <item name="Lock the phone"/>
      <item name="Change the code"/>
      <item name="Reset"/>
    </menu>
    <menu name="Network">
      <item name="Roaming"/>
      <item name="Flight mode"/>
      <item name="Bluetooth"/>
    </menu>
    <menu name="Phone info">
      <item name="Number"/>
      <item name="Version"/>
      <item name="Memory"/>
    </menu>
  </menu>
</menu>
